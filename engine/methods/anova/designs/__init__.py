from ....declaration import Method

METHODS: tuple[Method, ...] = ()

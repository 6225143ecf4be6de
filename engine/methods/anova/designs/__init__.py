from ....declaration import Method
from .ancova import ancova
from .factorial import factorial_anova
from .nested import nested_anova
from .twoway import twoway_anova

METHODS: tuple[Method, ...] = (twoway_anova, factorial_anova, nested_anova, ancova)

import pytest

pytest.register_assert_rewrite("tests.registry.reading", "tests.registry.tools")

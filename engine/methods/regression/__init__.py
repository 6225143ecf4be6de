from ...declaration import Method
from .bootstrap import bootstrap_regression
from .hypothesis import linear_hypothesis
from .ladder import power_ladder
from .linear_model import linear_model
from .model_criteria import model_criteria
from .nested import nested_models
from .prediction import prediction
from .simple import simple_regression
from .stepwise import stepwise as stepwise_selection
from .subsets import best_subsets

METHODS: tuple[Method, ...] = (
    simple_regression,
    linear_model,
    prediction,
    nested_models,
    linear_hypothesis,
    bootstrap_regression,
    model_criteria,
    best_subsets,
    stepwise_selection,
    power_ladder,
)

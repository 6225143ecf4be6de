"""The page sends a figure without plotly's checks, so what it sends must be what the checked figure holds."""

import base64
import json

import numpy as np
from plotly.io import to_json

from engine.figures import specification


def checked(figure):
    drawn = figure.build()
    sent = to_json(specification(figure.name, figure.data), validate=False)
    assert _unpacked(json.loads(sent)) == _unpacked(json.loads(drawn.to_json())), figure.name
    return drawn


def _unpacked(part):
    if isinstance(part, list):
        return [_unpacked(each) for each in part]
    if not isinstance(part, dict):
        return part
    if "bdata" in part:
        numbers = np.frombuffer(base64.b64decode(part["bdata"]), part["dtype"])
        shape = [int(size) for size in part.get("shape", "-1").split(",")]
        return np.where(np.isfinite(numbers), numbers, None).reshape(shape).tolist()
    return {key: each for key in part if (each := _unpacked(part[key])) not in (None, [], {})}

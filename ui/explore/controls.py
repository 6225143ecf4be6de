"""An exploration's controls. Their settings last for the session."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from engine.explore import Choice, Exploration, Slider
from ui.streamlit_glue import session
from ui.streamlit_glue.widgets import viewed
from ui.text import escape
from ui.visit.events import Viewed


def show_controls(exploration: Exploration) -> dict[str, Any]:
    """Returns the arguments of `exploration.run`."""
    defaults = {"seed": 1} | {control.name: control.default for control in exploration.controls}
    name = f"explore-{exploration.id}"
    settings = {each: session.visit().view.get(f"{name}-{each}", default) for each, default in defaults.items()}

    def sets(changes: Mapping[str, Any]) -> Callable[[], None]:
        return session.sends(*(Viewed(f"{name}-{each}", value) for each, value in changes.items()))

    with st.container(border=True):
        controls = [control for control in exploration.controls if _applies(control, settings)]
        for column, control in zip(st.columns(len(controls)), controls, strict=True):
            with column:
                _control(control, f"{name}-{control.name}")
        with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
            for label, preset in exploration.presets.items():
                st.button(escape(label), on_click=sets(preset))
            if exploration.random:
                following = {"seed": settings["seed"] + 1}
                st.button("New sample", icon=":material/casino:", on_click=sets(following))
            st.button("Reset", type="tertiary", icon=":material/undo:", on_click=sets(defaults))
    return settings


def _applies(control: Slider | Choice, settings: dict[str, Any]) -> bool:
    return isinstance(control, Choice) or not control.only_if or settings[control.only_if[0]] == control.only_if[1]


def _control(control: Slider | Choice, key: str) -> None:
    label, binding = escape(control.label), viewed(key, control.default)
    if isinstance(control, Choice):
        st.selectbox(label, list(control.options), format_func=control.options.__getitem__, **binding)
    else:
        st.slider(label, control.low, control.high, step=control.step, format="%g", **binding)

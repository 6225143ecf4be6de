"""An exploration's controls. Their settings last for the session."""

from functools import partial
from typing import Any

import streamlit as st

from engine.explore import Choice, Exploration, Slider
from ui.text import escape
from ui.widgets import bound


def show_controls(exploration: Exploration) -> dict[str, Any]:
    """Returns the arguments of `exploration.run`."""
    defaults = {"seed": 1} | {control.name: control.default for control in exploration.controls}
    settings = st.session_state.setdefault(f"explore-{exploration.id}", dict(defaults))
    with st.container(border=True):
        controls = [control for control in exploration.controls if _applies(control, settings)]
        for column, control in zip(st.columns(len(controls)), controls, strict=True):
            with column:
                _control(control, f"explore-{exploration.id}-{control.name}", settings)
        with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
            for label, preset in exploration.presets.items():
                st.button(escape(label), on_click=settings.update, args=(preset,))
            if exploration.random:
                following = {"seed": settings["seed"] + 1}
                st.button("New sample", icon=":material/casino:", on_click=settings.update, args=(following,))
            st.button("Reset", type="tertiary", icon=":material/undo:", on_click=settings.update, args=(defaults,))
    return settings


def _applies(control: Slider | Choice, settings: dict[str, Any]) -> bool:
    return isinstance(control, Choice) or not control.only_if or settings[control.only_if[0]] == control.only_if[1]


def _control(control: Slider | Choice, key: str, settings: dict[str, Any]) -> None:
    label, binding = (
        escape(control.label),
        bound(key, settings[control.name], partial(settings.__setitem__, control.name)),
    )
    if isinstance(control, Choice):
        st.selectbox(label, list(control.options), format_func=control.options.__getitem__, **binding)
    else:
        st.slider(label, control.low, control.high, step=control.step, format="%g", **binding)

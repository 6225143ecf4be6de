"""One box for each number that homework asks for, with its verdict."""

import streamlit as st

import engine
from ui.text import prose

_MOST_BOXES = 40
_LONGEST_ANSWER = 80
_RIGHT = (st.success, ":material/check_circle:")
_NEARLY = (st.info, ":material/info:")
_WRONG = (st.error, ":material/cancel:")
_LOOKS = {"correct": _RIGHT, "convention": _RIGHT, "mistake": _WRONG, "unexplained": _WRONG}


@st.fragment
def check_my_answers(solution: engine.Solution, problem: str) -> None:
    """`problem` names the method and its data: what was typed is kept for as long as those stay the same."""
    boxes = {key: f"answer/{problem}/{key}" for key in solution.asked[:_MOST_BOXES]}
    if not boxes:
        st.caption("This method has no numbers to check.")
        return
    st.caption(
        "Type the numbers from your paper, any or all of them. A decimal comma, a fraction or `< 0.001` will do."
    )
    typed = {key: text for key, box in boxes.items() if (text := st.session_state.get(box, "").strip())}
    verdicts = engine.check(solution, typed) if typed else {}
    for key, box in boxes.items():
        entry, result = st.columns([2, 3], vertical_alignment="bottom")
        label = prose(solution.describe(key)[0])
        entry.text_input(label, key=box, max_chars=_LONGEST_ANSWER, autocomplete="off", persist_state="session")
        if key in verdicts:
            alert, icon = _LOOKS.get(verdicts[key].status, _NEARLY)
            with result:
                alert(prose(verdicts[key].message), icon=icon)
    # Leaving a box checks it. The button gives a finger somewhere to go.
    st.button("Check", type="primary")

"""A Streamlit page that computes nothing: its nth run sends the elements that the app sent in its nth."""

import os
import pickle
from pathlib import Path

import streamlit as st
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.runtime.scriptrunner import get_script_run_ctx

if "runs" not in st.session_state:
    st.session_state.runs = iter(pickle.loads(Path(os.environ["RECORDING"]).read_bytes()))
st.set_page_config(layout="wide", initial_sidebar_state=330)
context = get_script_run_ctx()
assert context is not None
for message in next(st.session_state.runs):
    context.enqueue(ForwardMsg.FromString(message))

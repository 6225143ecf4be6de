from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

WATCH = """() => {
    window.changes = []
    const checker = document.querySelector('[class*="st-key-answer"]').closest('[role=tabpanel]')
    const watcher = new MutationObserver(records => window.changes.push(
        ...records.filter(each => !checker.contains(each.target)).map(each => each.target.outerHTML?.slice(0, 200))))
    const anything = {subtree: true, childList: true, characterData: true}
    for (const part of ['stMain', 'stSidebar'])
        watcher.observe(document.querySelector(`[data-testid=${part}]`), anything)
}"""


def test_checking_an_answer_repaints_only_the_checker(visit, settled):
    page, received = visit("/"), []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: received.append(frame)))
    page.goto(page.url + "anova?method=oneway-anova&example=potatoes")
    page.get_by_role("tab", name="Check my answers").click()
    settled(page)
    box = page.get_by_role("textbox", name="Test statistic")
    box.fill("2.72")
    page.evaluate(WATCH)
    received.clear()

    box.press("Enter")
    expect(page.get_by_test_id("stAlertContentError")).to_contain_text("Divide each by its df")
    settled(page)
    deltas = [message.delta for message in map(ForwardMsg.FromString, received) if message.HasField("delta")]
    assert len(fragments := {delta.fragment_id for delta in deltas}) == 1 and "" not in fragments
    assert page.evaluate("window.changes") == []

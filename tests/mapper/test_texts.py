"""The page has each of its texts in both languages."""

from pathlib import Path
import re

from custom_components.etek_led import mapper

FOLDER = Path(mapper.__file__).parent
SOURCE = (FOLDER / "www" / "texts.js").read_text()
ENGLISH, CHINESE = (
    dict(re.findall(r'(\w+): "(.*)",', texts))
    for texts in re.findall(r"^  \S+: {$(.*?)^  }", SOURCE, re.M | re.S)
)


def placeholders(texts):
    return {key: set(re.findall(r"{(\w+)}", text)) for key, text in texts.items()}


def test_chinese_has_every_text_with_the_same_placeholders():
    assert placeholders(CHINESE) == placeholders(ENGLISH)
    sentences = [key for key, text in ENGLISH.items() if len(text.split()) > 1]
    assert all(re.search("[\u4e00-\u9fff]", CHINESE[key]) for key in sentences)


def test_every_named_text_exists():
    code = "".join(path.read_text() for path in FOLDER.glob("www/*.js"))
    arguments = " ".join(re.findall(r"\btext\(([^(),]*)", code))
    assert set(re.findall(r'"(\w+)"', arguments)) <= ENGLISH.keys()


def test_every_reason_to_stop_has_a_text():
    code = "".join(path.read_text() for path in FOLDER.glob("*.py"))
    pattern = r'(?:MapperError\(|\.end\(|send_error\(msg\["id"\], )"(\w+)"[,)]'
    reasons = {*re.findall(pattern, code), "disconnected", "error"} - {"failed"}
    assert reasons == {key[6:] for key in ENGLISH if key.startswith("ended_")}

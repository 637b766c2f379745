"""The card's own texts."""

from pathlib import Path
import re

FOLDER = Path(__file__).parents[2] / "custom_components" / "etek_led" / "card" / "www"
CODE = "".join(path.read_text() for path in FOLDER.glob("*.js"))
ENGLISH, CHINESE = (
    dict(re.findall(r'(\w+): "(.*)",', (FOLDER / "texts" / name).read_text()))
    for name in ("en.js", "zh-Hans.js")
)


def placeholders(texts):
    return {key: set(re.findall(r"{(\w+)}", text)) for key, text in texts.items()}


def test_chinese_has_every_text_with_the_same_placeholders():
    assert placeholders(CHINESE) == placeholders(ENGLISH)
    sentences = [key for key, text in ENGLISH.items() if len(text.split()) > 4]
    assert all(re.search("[\u4e00-\u9fff]", CHINESE[key]) for key in sentences)


def test_every_text_is_there_and_is_used():
    arguments = re.findall(r"\btext\(((?:[^(),]|\([^()]*\))*)", CODE)
    refusals = re.findall(r"(?:#refusal|final|problem|SHAPES) = (.*)", CODE)
    named = re.findall(r'"(\w+)"', " ".join(arguments + refusals))
    fields = re.findall(r'(?:name: |choice\()"(\w+)"', CODE)
    colors = re.findall(r"(\w+): (?:\[\d+, \d+, \d+\]|WHITE|DARK)", CODE)
    from_the_feed = {"open", "shorted", "untested", *"RGBWC"}
    from_the_feed |= {"openLegend", "shortedLegend"}
    assert {*named, *fields, *colors, *from_the_feed} == set(ENGLISH)

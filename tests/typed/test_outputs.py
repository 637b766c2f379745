"""Properties of the `outputs` parser. Its messages are tested through the form."""

from hypothesis import example, given, strategies as st

from custom_components.etek_led.typed.errors import FormError
from custom_components.etek_led.typed.outputs import (
    format_outputs,
    parse_outputs,
)

OUTPUTS = range(1, 37)
numbers = st.integers(1, 36)


@given(st.lists(numbers, min_size=1, unique=True))
@example([3, 2, 1, 4, 5, 36, 35])
def test_what_the_form_shows_reads_back_the_same(outputs):
    assert list(parse_outputs(format_outputs(outputs), OUTPUTS)) == outputs


@given(
    ends=st.lists(numbers, min_size=2, max_size=8, unique=True).map(sorted),
    backwards=st.booleans(),
    prefix=st.sampled_from(["", "OUT", "out ", "Output", "0"]),
    dash=st.sampled_from(["-", " - ", "–", " —", "..", "～"]),
    separator=st.sampled_from([",", " ", " ; ", "\n", "，", "、", "\u00a0", ",, "]),
)
def test_ranges_read_the_same_however_they_are_typed(
    ends, backwards, prefix, dash, separator
):
    order = -1 if backwards else 1
    pairs = list(zip(ends[::2], ends[1::2], strict=False))
    typed = [dash.join(f"{prefix}{end}" for end in pair[::order]) for pair in pairs]
    meant = [n for first, last in pairs for n in range(first, last + 1)[::order]]
    assert list(parse_outputs(separator.join(typed), OUTPUTS)) == meant


@given(st.text() | st.text("0123456789-,; .OUTout²٣"))
@example("1-" + "9" * 5000)
def test_any_text_is_either_good_outputs_or_a_short_message(text):
    try:
        outputs = parse_outputs(text, OUTPUTS)
    except FormError as err:
        details = err.details
    else:
        details = {}
        assert 0 < len(outputs) == len(set(outputs).intersection(OUTPUTS))
    assert all(len(detail) <= 20 for detail in details.values())

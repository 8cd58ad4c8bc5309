"""The pycon blocks of the manual, and the docstrings."""
import doctest
import re
from pathlib import Path

import pytest

import spflow

DOCS = Path(__file__).resolve().parents[2] / "docs"


@pytest.mark.parametrize("page", ["python.md", "walkthrough.md"])
def test_the_page_runs_as_printed(page):
    blocks = re.findall(r"^```pycon\n(.*?)^```", (DOCS / page).read_text(), re.DOTALL | re.MULTILINE)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.attempted > 0 and result.failed == 0


def test_each_public_name_has_a_docstring_and_is_in_the_manual():
    page = (DOCS / "python.md").read_text()
    assert [name for name in spflow.__all__ if not getattr(spflow, name).__doc__ or name not in page] == []

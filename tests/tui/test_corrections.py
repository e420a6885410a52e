import shutil

from internal.files import write_workbook
from keyboard import TWO_FIRMS, in_event_loop, using

from openpool.graph import load_case


@in_event_loop
async def test_a_correction_is_saved_in_the_case_and_the_run_goes_on_with_it(tmp_path):
    case = shutil.copytree(TWO_FIRMS, tmp_path / "case")
    async with using(case, policy="paper", method="exact") as user:
        await user.press("r", "4", "/")
        await user.type("crown")
        await user.press("enter", "m")
        await user.submit(classes="frozzen", note="By phone")
        assert "Did you mean 'frozen'?" in user.screen
        assert not (case / "corrections.csv").exists()
        await user.submit(classes="frozen", services="")
        assert list(user.result.contacted) == ["P1"]
        assert "path B" in user.screen
        assert "Service not known (corrected)" in user.screen
        assert "Class frozen (corrected)" in user.screen
    saved = load_case(case).provider_by_id["P3"].correction
    assert saved.model_dump(exclude_defaults=True) == {
        "services": (),
        "classes": ("frozen",),
        "note": "By phone",
    }


@in_event_loop
async def test_a_workbook_is_left_as_it_is(tmp_path):
    (folder := tmp_path / "books").mkdir()
    write_workbook(book := folder / "case.xlsx", load_case(TWO_FIRMS), ())
    before = book.read_bytes()
    async with using(book, method="exact") as user:
        await user.press("4", "m")
        assert "It holds for a new path only" in user.screen
        await user.submit(size="large")
        assert user.result.catalogue.records[0].corrected == ("quantity",)
    assert (book.read_bytes(), list(folder.iterdir())) == (before, [book])

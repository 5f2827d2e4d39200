"""``matchdiv presets``."""

from matchdiv.base.errors import InputError
from matchdiv.records.presets import preset_files, read_preset, user_folder
from matchdiv.studies.design import read_study, shipped_studies

from ..console.output import complain, say
from ..terminal.glyphs import shown
from .declaring import command


@command()
def presets() -> None:
    from ..console.tables import console, table

    setups = table("Preset", "matchdiv lab NAME, or matchdiv run NAME")
    for name, path in preset_files().items():
        try:
            setups.add_row(shown(name), shown(read_preset(path).title))
        except InputError as error:
            complain(str(error))
    studies = table("Study", "matchdiv sweep NAME --out DIR")
    for name, path in shipped_studies().items():
        studies.add_row(name, shown(read_study(path).title))
    console().print(setups, "", studies, "", sep="\n")
    say(f"Your own presets go in {user_folder()}")

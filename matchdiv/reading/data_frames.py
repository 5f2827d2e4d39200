"""A pandas DataFrame, read like a sheet. pandas itself is never imported."""

from typing import Any

from ..base.errors import InputError
from ..graphs.graph import Graph
from .options import Options
from .recognise import read_bytes
from .sheets.grid import grid_of


def read_data_frame(frame: Any, options: Options) -> Graph:
    """Return a DataFrame's graph, ignoring pandas' default labels 0, 1, 2, …."""
    if frame.empty:
        raise InputError("the DataFrame is empty")
    is_count = frame.index.name is None and set(frame.index) == {*range(len(frame))}
    if not is_count:
        frame = frame.reset_index(
            names=[name or "" for name in frame.index.names], allow_duplicates=True
        )
    has_header = not is_count or list(frame.columns) != [*range(frame.shape[1])]
    header = frame.columns.to_frame().T.to_numpy(object).tolist() if has_header else []
    rows = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    if options.header_rows is None:
        options = options._replace(header_rows=len(header))
    return read_bytes(grid_of(header + rows, 1, "in a DataFrame"), "graph", options)

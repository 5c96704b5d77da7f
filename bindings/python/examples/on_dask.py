"""Rounds a partitioned frame on a Dask cluster. The functions and the calendar travel by pickle."""

import dask.dataframe as dd
import numpy as np
import pandas as pd
import roundel
from dask.distributed import Client


def settle(frame: pd.DataFrame, calendar: roundel.Calendar) -> pd.DataFrame:
    return frame.assign(
        amount=roundel.round(frame["amount"], 2),
        due=roundel.ceil(frame["due"], unit="WD", calendar=calendar),
        booked=roundel.floor(frame["booked"], unit="Q"),
    )


def main() -> None:
    calendar = roundel.Calendar(holidays=["2026-12-25", "2026-12-28"])
    rows = np.arange(100_000)
    frame = pd.DataFrame({"amount": rows / 1000, "due": roundel.make_date(2026, 12, 24) + rows % 5})
    frame["booked"] = pd.date_range("2026-10-15", periods=100_000, freq="min", tz="Europe/Paris")

    # For a real cluster, give Client its address, and install roundel on the workers.
    with Client(host="127.0.0.1", n_workers=2, dashboard_address=None):  # type: ignore[no-untyped-call]
        partitions = dd.from_pandas(frame, npartitions=8)  # type: ignore[no-untyped-call]
        settled = partitions.map_partitions(settle, calendar, meta=frame[:0]).compute()

    print("39.285 becomes", settled["amount"][39_285])
    for day, count in settled.groupby("due").size().items():
        print(count, "due on", roundel.format_date(day))
    for start, count in settled.groupby("booked").size().items():
        print(count, "booked in the quarter from", start)


if __name__ == "__main__":
    main()

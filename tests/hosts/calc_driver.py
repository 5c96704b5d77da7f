"""Starts Calc, and runs the commands that `calc.py` sends, one JSON list a line."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from threading import Timer

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import DisposedException
from com.sun.star.table import CellAddress
from com.sun.star.util import Date

# Seconds after which a command counts as a freeze, and Calc is killed.
PATIENCE = 120


class Session:
    def __init__(self, context):
        self.create = lambda name: context.ServiceManager.createInstanceWithContext(name, context)
        self.desktop = self.create("com.sun.star.frame.Desktop")
        self.document = None

    def open(self, url="private:factory/scalc"):
        if self.document:
            self.document.close(True)
        hidden = (PropertyValue(Name="Hidden", Value=True),)
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, hidden)

    def save(self, url, filter_name):
        self.document.storeToURL(url, (PropertyValue(Name="FilterName", Value=filter_name),))

    def null_date(self, year, month, day):
        self.document.NullDate = Date(day, month, year)

    def _range(self, name):
        sheet, _, cells = name.rpartition(".")
        sheets = self.document.Sheets
        return (sheets[sheet] if sheet else sheets[0]).getCellRangeByName(cells)

    def name(self, name, cells):
        self.document.NamedRanges.addNewByName(name, cells, CellAddress(), 0)

    def fill_series(self, name, first, step):
        """Far quicker than `put` for a long column."""
        cells = self._range(name)
        cells.getCellByPosition(0, 0).Value = first
        cells.fillSeries(0, 1, 0, step, sys.float_info.max)

    def put(self, name, rows):
        self._range(name).setDataArray(rows)

    def formulas(self, name, rows):
        self._range(name).setFormulaArray(rows)

    def type(self, name, formula):
        """As a user does, with the names that the wizard shows."""
        self._range(name).FormulaLocal = formula

    def typed(self, name):
        return self._range(name).FormulaLocal

    def array_formula(self, name, formula):
        self._range(name).setArrayFormula(formula)

    def fill_down(self, name):
        self._range(name).fillAuto(0, 1)

    def clear(self, name):
        self._range(name).clearContents(0xFFF)

    def get(self, name):
        """Rows of numbers and text: "" where nothing shows, and {"error": code} for an error."""
        cells = self._range(name)
        rows = [list(row) for row in cells.getDataArray()]
        for y, row in enumerate(rows):
            for x, value in enumerate(row):
                if value is None:
                    row[x] = {"error": cells.getCellByPosition(x, y).getError()}
                elif value == 0 and not cells.getCellByPosition(x, y).String:
                    row[x] = ""
        return rows

    def recalculate(self):
        """Everything, returning the seconds that it took."""
        start = time.perf_counter()
        self.document.calculateAll()
        return time.perf_counter() - start

    def wizard(self):
        descriptions = self.create("com.sun.star.sheet.FunctionDescriptions")
        found = {}
        for entry in ({item.Name: item.Value for item in entry} for entry in descriptions):
            if "ROUNDEL" in entry["Name"] or not entry["Name"]:
                arguments = [[each.Name, each.Description] for each in entry["Arguments"]]
                found[entry["Name"]] = [entry["Description"], arguments]
        return found


def connect(address):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(600):
        with suppress(NoConnectException):
            return resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
        time.sleep(0.1)
    sys.exit("Calc did not start")


def main():
    address = f"pipe,name=roundel{os.getpid()};urp;"
    command = ["soffice", "--headless", "--norestore", f"--accept={address}"]
    office = subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=sys.stderr, start_new_session=True
    )
    session = Session(connect(address))
    try:
        for name, *arguments in map(json.loads, sys.stdin):
            watchdog = Timer(PATIENCE, os.killpg, (office.pid, signal.SIGKILL))
            watchdog.start()
            try:
                print(json.dumps(getattr(session, name)(*arguments)), flush=True)
            finally:
                watchdog.cancel()
    finally:
        with suppress(DisposedException):
            session.desktop.terminate()
        office.wait(60)


if __name__ == "__main__":
    main()

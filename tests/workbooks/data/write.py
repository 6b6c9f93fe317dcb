"""Writes the workbooks in this folder. Needs pandas, openpyxl, XlsxWriter, odfpy and LibreOffice."""

import subprocess
from datetime import timedelta
from pathlib import Path

import openpyxl
import pandas as pd

HERE = Path(__file__).parent
NAMES = ["Ayr", "Bath & Wells", "Cork"]
KM = pd.DataFrame([[0, 1.234, 2.5], [1.234, 0, 1000], [2.5, 1000, 0]], index=NAMES, columns=NAMES)
MINUTES = [[0, 90, 1565], [90, 0, 0.5], [1565, 0.5, 0]]

for engine, suffix in [("xlsxwriter", "xlsx"), ("odf", "ods")]:
    with pd.ExcelWriter(HERE / f"pandas.{suffix}", engine=engine) as writer:
        KM.to_excel(writer, sheet_name="matrix", startrow=2, startcol=1)
        KM.stack().rename("km").rename_axis(["from", "to"]).to_excel(writer, sheet_name="edges")
        pd.DataFrame({"x": [0, 3, 0], "y": ["=0", "=0", "=A3+1"]}).to_excel(writer, sheet_name="formulas", index=False)

book = openpyxl.load_workbook(HERE / "pandas.xlsx")
sheet = book.create_sheet("times")
sheet.append([None, *NAMES])
for name, row in zip(NAMES, MINUTES, strict=True):
    sheet.append([name, *(timedelta(minutes=minutes) for minutes in row)])
sheet.sheet_state = "hidden"
book.save(HERE / "openpyxl.xlsx")

for suffix in ["xlsx", "ods"]:
    subprocess.run(
        [
            "soffice",
            "--headless",
            "--convert-to",
            suffix,
            "--outdir",
            "saved",
            "openpyxl.xlsx",
        ],
        cwd=HERE,
        check=True,
    )
    (HERE / "saved" / f"openpyxl.{suffix}").replace(HERE / f"libreoffice.{suffix}")
(HERE / "saved").rmdir()

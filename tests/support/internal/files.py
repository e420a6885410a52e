from openpool.files import limits
from openpool.files.case import input_files
from openpool.files.check import check_case
from openpool.files.findings import Findings
from openpool.files.formats.csv_out import write_csv
from openpool.files.layouts.source import Source
from openpool.files.places.gazetteer import Site, find_site, km_between, locate
from openpool.files.schema import Column, column_of
from openpool.files.tables.corrections import add_correction, corrected, corrections_file
from openpool.files.tables.offers import load_offers
from openpool.files.tables.quote_places import quote_place
from openpool.files.values import typed
from openpool.files.values.day_lists import days_text, is_open_ended, parse_days, settled_text
from openpool.files.values.locations import parse_location
from openpool.files.values.numbers import settled
from openpool.files.values.parsing import Parsing
from openpool.files.writing.folder import write_case
from openpool.files.writing.workbook import write_workbook

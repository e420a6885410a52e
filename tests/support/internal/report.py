from openpool.optim.plan.results import Party
from openpool.report import outputs
from openpool.report.dispatch import dispatch_list
from openpool.report.dispatch_text import dispatch_lines, lines_for
from openpool.report.meeting.flows import family_flows
from openpool.report.meeting.maps import draw_maps
from openpool.report.meeting.pages import extract_page, marked, meeting_page
from openpool.report.meeting.parts import firm_parts, page_header
from openpool.report.meeting.plane import plane_of
from openpool.report.meeting.workbooks import SHEETS, extract_sheets, meeting_workbook
from openpool.report.meeting.xlsx import LONGEST_CELL, Sheet, workbook_bytes
from openpool.report.outputs import file_stems
from openpool.report.summary import summary_json
from openpool.report.words.narrate import narrate

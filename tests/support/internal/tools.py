from openpool.tools.desk.call_sheet import call_sheet, call_sheet_facts
from openpool.tools.desk.reply import Reply
from openpool.tools.policies.value.calls import reason_for
from openpool.tools.policies.value.one_day.savings import area
from openpool.tools.policies.value.policy import ValuePolicy, choice_for
from openpool.tools.providers.registration import registrations
from openpool.tools.providers.simulated import SimulatedDesk
from openpool.tools.state.event_json import json_of
from openpool.tools.state.events import STEPS, Coordinated, Engaged, Repriced, Retrieved, Screened
from openpool.tools.state.messages import Request
from openpool.tools.state.state import State
from openpool.tools.workspace import Workspace

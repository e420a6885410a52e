from openpool.graph import journal
from openpool.graph.journal import Journal
from openpool.web import guard, mail_server, worker
from openpool.web.inbox import Inbox
from openpool.web.roles import ROLES
from openpool.web.settings import WebSettings
from openpool.web.site import open_website

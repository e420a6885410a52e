// Keeps the page up to date. It never replaces a form that somebody is filling in.
(() => {
  const edited = new Set();
  document.addEventListener("input", (event) => edited.add(event.target.form?.id));
  document.addEventListener("submit", (event) => event.target.setAttribute("aria-busy", "true"));

  const fetched = async (address) => {
    const reply = await fetch(address);
    if (!reply.ok) throw new Error(reply.statusText);
    return reply.text();
  };

  const refresh = async (old) => {
    if (old.dataset.hold || (await fetched("?pulse")) === old.dataset.pulse) return;
    const text = await fetched(location.href);
    const page = new DOMParser().parseFromString(text, "text/html").getElementById("page");
    const forms = [...edited].map((id) => document.getElementById(id)).filter(Boolean);
    const isInUse = forms.length || document.activeElement.matches("input, select");
    document.getElementById("stale").hidden = !isInUse;
    if (isInUse || getSelection().toString()) return;
    for (const open of old.querySelectorAll("details[id][open]")) {
      page.querySelector(`#${CSS.escape(open.id)}`)?.setAttribute("open", "");
    }
    old.replaceWith(page);
  };

  const look = async () => {
    const offline = document.getElementById("offline");
    try {
      if (!document.hidden) await refresh(document.getElementById("page"));
      offline.hidden = true;
    } catch {
      offline.hidden = false;
    }
    setTimeout(look, Number(document.getElementById("page").dataset.every));
  };
  setTimeout(look, 1000);
})();

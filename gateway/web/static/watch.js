// On every page: requests for hit confirmation, with the time that is left to answer them.
const urgent = document.getElementById("urgent");
const LOOK_EVERY = 2000;

if (new URLSearchParams(location.search).has("sent")) {
  sessionStorage.removeItem(sessionStorage.getItem("sending"));
}

function countDown() {
  for (const clock of urgent.querySelectorAll("[data-seconds]")) {
    clock.due ??= Date.now() + 1000 * clock.dataset.seconds;
    const left = Math.round((clock.due - Date.now()) / 1000);
    const time = `${Math.floor(Math.abs(left) / 60)}:${String(Math.abs(left) % 60).padStart(2, "0")}`;
    clock.textContent = left < 0 ? `${time} overdue` : `${time} left`;
  }
}

async function look() {
  try {
    const response = await fetch("/console/inbox/urgent", {
      headers: { "X-Refresh": "1" },
      signal: AbortSignal.timeout(10000),
    });
    if (response.status === 401) return location.assign(location.pathname);
    if (!response.ok) throw new Error(response.statusText);
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html").body;
    const links = (parent) => [...parent.querySelectorAll("a")].map((a) => a.textContent).join();
    if (links(fresh) !== links(urgent)) urgent.replaceChildren(...fresh.children);
    urgent.className = "";
    countDown();
  } catch {
    urgent.className = "stale";
  }
  setTimeout(look, LOOK_EVERY);
}

// A page that is left open must not go on showing a child after its session has ended.
async function lockIfEnded() {
  const response = await fetch("/console/inbox/urgent", { headers: { "X-Refresh": "1" } });
  if (response.status === 401) location.assign(location.pathname);
}

if (urgent) {
  countDown();
  setInterval(countDown, 1000);
  setTimeout(look, LOOK_EVERY);
} else {
  setInterval(() => lockIfEnded().catch(() => {}), 30000);
}

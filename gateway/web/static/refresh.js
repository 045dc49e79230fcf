// Refreshes the overview in place, and keeps the keyboard's focus where it was.
const FOCUSABLE = "a, [tabindex]";

async function refresh() {
  const main = document.querySelector("main");
  try {
    const response = await fetch(location.pathname, { headers: { "X-Refresh": "1" } });
    if (response.status === 401) return location.reload();
    if (!response.ok) throw new Error(response.statusText);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const focused = [...main.querySelectorAll(FOCUSABLE)].indexOf(document.activeElement);
    main.replaceChildren(...page.querySelector("main").childNodes);
    main.querySelectorAll(FOCUSABLE)[focused]?.focus({ preventScroll: true });
  } catch {
    // A page that has gone stale must not pass for a quiet day.
    document.getElementById("as-of").className = "stale";
  }
  setTimeout(refresh, 5000);
}

setTimeout(refresh, 5000);

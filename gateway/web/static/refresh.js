// Refreshes the overview in place. A part that has not changed is left alone, so that its photos
// are not fetched again, and the keyboard's focus stays on the link that had it.
const EVERY = 5000;
const PATIENCE = 10000;

function replaceChanged(main, fresh) {
  const focused = document.activeElement.getAttribute("href");
  [...fresh.children].forEach((part, n) => {
    if (!part.isEqualNode(main.children[n])) main.children[n].replaceWith(part);
  });
  if (focused && document.activeElement === document.body) {
    main.querySelector(`[href="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
  }
}

async function refresh() {
  try {
    const response = await fetch(location.pathname, {
      headers: { "X-Refresh": "1" },
      signal: AbortSignal.timeout(PATIENCE),
    });
    if (response.status === 401) return location.reload();
    if (!response.ok) throw new Error(response.statusText);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    replaceChanged(document.querySelector("main"), page.querySelector("main"));
  } catch {
    // A page that has gone stale must not pass for a quiet day.
    document.getElementById("as-of").className = "stale";
  }
  setTimeout(refresh, EVERY);
}

setTimeout(refresh, EVERY);

// Keeps the preview current, and the draft in this tab until the gateway has taken it.
const form = document.getElementById("desk");
const notice = document.getElementById("draft");
const key = `draft ${location.pathname} ${form.seen.value}`;
const PAUSE = 300;
const RETRY = 3000;
let timer;
let asked = 0;

function say(words) {
  notice.textContent = words;
  notice.hidden = !words;
}

const typed = () => [...new FormData(form)].filter(([, value]) => typeof value === "string");
const withoutPhotos = () => typed().filter(([name]) => !name.endsWith("-photo"));

function keep() {
  sessionStorage.setItem(key, JSON.stringify(withoutPhotos().filter(([name]) => name !== "csrf")));
}

async function preview() {
  const number = ++asked;
  try {
    const body = new URLSearchParams([...withoutPhotos(), ["preview", ""]]);
    const response = await fetch(location.pathname, { method: "POST", body });
    if (!response.ok) throw new Error(response.statusText);
    const html = await response.text();
    if (number !== asked) return;
    document.getElementById("preview").innerHTML = html;
    say("");
  } catch {
    if (number !== asked) return;
    say("The gateway is not answering, so the preview is out of date. This tab keeps your draft.");
    timer = setTimeout(preview, RETRY);
  }
}

// The server lays the draft out again, since it may have more children than an empty form.
function restore(draft) {
  const token = form.csrf.value;
  form.replaceChildren(
    ...[...draft, ["csrf", token]].map(([name, value]) =>
      Object.assign(document.createElement("input"), { type: "hidden", name, value }),
    ),
  );
  form.submit();
}

form.addEventListener("input", (event) => {
  keep();
  clearTimeout(timer);
  if (event.target.name === "pasted" && event.inputType === "insertFromPaste") {
    form.requestSubmit(form.fill);
  } else {
    timer = setTimeout(preview, PAUSE);
  }
});

// An alert's page is reached with ?sent only once the gateway has the alert; watch.js then forgets it.
form.addEventListener("submit", () => sessionStorage.setItem("sending", key));

const draft = sessionStorage.getItem(key);
if ("posted" in form.dataset) {
  keep();
} else if (draft) {
  const button = Object.assign(document.createElement("button"), { textContent: "Restore it" });
  button.addEventListener("click", () => restore(JSON.parse(draft)));
  say("This tab has a draft that was not sent. ");
  notice.append(button);
}

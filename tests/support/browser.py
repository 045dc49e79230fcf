"""Real Chromium, driven by keyboard."""

import pytest

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
expect.set_options(timeout=20_000)


def tab_to(page, selector):
    for _ in range(250):
        page.keyboard.press("Tab")
        if page.evaluate("s => document.activeElement.matches(s)", selector):
            return
    pytest.fail(f"the keyboard does not reach {selector}")


def enter(page):
    with page.expect_navigation():
        page.keyboard.press("Enter")


# What is wider than the screen, hidden at the side of a table, a broken image, or has no label.
FLAWS = """() => [
    ...[document.documentElement, ...document.querySelectorAll('.scroll, pre')]
        .filter(e => e.scrollWidth > e.clientWidth),
    ...[...document.images].filter(e => !e.naturalWidth || !e.hasAttribute('alt')),
    ...[...document.querySelectorAll('input:not([type=hidden]), textarea')]
        .filter(e => !e.labels.length),
    ...document.querySelectorAll('i'),
].map(e => e.outerHTML.slice(0, 80))"""

"""The aiohttp service.

`app` puts the `routes` and the `console` together, behind `auth`. `process` runs it.
"""

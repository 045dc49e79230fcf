"""The aiohttp routes: HTTP, SOAP, the public feed, metrics and the console."""

"""Accepting TLS connections, each under the configuration of its moment."""

import asyncio
import logging
import socket
import ssl
from collections.abc import Callable

from gateway.config.runtime import RuntimeConfig

_QUIET_SECONDS = 10
"""After a line about one cause, so that a scanner cannot fill the log."""
logger = logging.getLogger(__name__)


class TlsListener:
    """asyncio's own server can neither change its context nor say why a handshake failed."""

    def __init__(
        self,
        sock: socket.socket,
        connection: Callable[[], asyncio.Protocol],
        runtime: Callable[[], RuntimeConfig],
        context_of: Callable[[RuntimeConfig], ssl.SSLContext],
    ) -> None:
        self._context_of = context_of
        self._sock, self._connection, self._runtime = sock, connection, runtime
        self._loop = asyncio.get_running_loop()
        self._handshakes: set[asyncio.Task[None]] = set()
        self._logged: dict[str, float] = {}
        sock.setblocking(False)
        self._loop.add_reader(sock, self._accept)

    def close(self) -> None:
        self._loop.remove_reader(self._sock)
        self._sock.close()
        for task in self._handshakes:
            task.cancel()

    def _accept(self) -> None:
        while True:
            try:
                accepted, (address, *_) = self._sock.accept()
            except (BlockingIOError, ConnectionError):
                return
            except OSError as error:
                # Out of descriptors, most likely. Trying again at once would only spin.
                self._log(error.strerror or "", "")
                self._loop.remove_reader(self._sock)
                self._loop.call_later(1, self._resume)
                return
            self._handshakes.add(task := asyncio.create_task(self._shake_hands(accepted, address)))
            task.add_done_callback(self._handshakes.discard)

    def _resume(self) -> None:
        if self._sock.fileno() >= 0:
            self._loop.add_reader(self._sock, self._accept)

    async def _shake_hands(self, accepted: socket.socket, address: str) -> None:
        runtime = self._runtime()
        seconds = runtime.config.gateway.receive_seconds
        try:
            await self._loop.connect_accepted_socket(
                self._connection,
                accepted,
                ssl=self._context_of(runtime),
                ssl_handshake_timeout=seconds,
            )
        except ssl.SSLCertVerificationError as error:
            self._log(f"the client's certificate is refused: {error.verify_message}", address)
        except ssl.SSLError as error:
            self._log(str(error.reason).lower().replace("_", " "), address)
        except OSError:
            self._log("the client left, or fell silent", address)

    def _log(self, cause: str, address: str) -> None:
        if (now := self._loop.time()) >= self._logged.get(cause, 0):
            self._logged[cause] = now + _QUIET_SECONDS
            logger.warning("a TLS handshake failed", extra={"cause": cause, "from": address})

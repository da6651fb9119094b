"""Finds Java, and makes the command that starts the bridge."""

from __future__ import annotations

import locale
import os
import re
import shutil
import subprocess
from pathlib import Path

BUNDLE = Path(__file__).resolve().parent / "jar"
IDLE_SECONDS = 1800
_OLDEST = 17
_OPTIONS = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
_ADVICE = (
    f"ctmcmc needs Java {_OLDEST} or later: `apt install default-jre-headless`,"
    " `brew install --cask temurin` or `conda install -c conda-forge openjdk` installs it,"
    " and JAVA_HOME chooses among several."
)


def command() -> list[str]:
    """The command line, with the options that the launcher ./ctmcmc gives."""
    options = os.environ.get("JAVA_OPTS", "").split()
    given = " ".join(os.environ.get(name, "") for name in _OPTIONS)
    # A Java that is killed would leave the file of its performance counters behind.
    flags = [f"@{BUNDLE / 'jvm.args'}", "-XX:-UsePerfData"]
    # An idle Java gives back at once the heap that it does not need.
    flags.append("-XX:-ShrinkHeapInSteps")
    # Java refuses two collectors, so ours yields to any option that may choose one, as a file may.
    if not re.search(r"\+Use\w+GC|AggressiveHeap|@|OptionsFile|Flags=", given):
        flags.append("-XX:+UseSerialGC")
        if not re.search("-Xm|HeapSize|NewSize|NewRatio", given):
            flags.append("-XX:MaxNewSize=64m")
    # Java reads some of those before jvm.args, and the last share of memory wins.
    flags += re.findall(r"-XX:MaxRAMPercentage=[\d.]+", given)
    program = ["-jar", str(BUNDLE / "ctmcmc.jar"), "bridge", str(IDLE_SECONDS)]
    return [_find(), *flags, *options, *program]


def environment() -> dict[str, str]:
    """This process's, with a locale that is installed.

    Java garbles paths that are not ASCII in the C locale, to which it falls back if any part of
    the environment's is not installed.
    """
    own = locale.setlocale(locale.LC_CTYPE)
    return {**os.environ, "LC_ALL": "C.UTF-8" if own in ("C", "POSIX") else own}


def why_not_started(java: str, output: str) -> str:
    """The message for a Java that ended, with this output, before it took a request."""
    told = subprocess.run([java, "-version"], capture_output=True, text=True, errors="replace")
    version = re.search(r'version "(?:1\.)?(\d+)', told.stderr + told.stdout)
    if version is None:
        return f"{java} did not start. {_ADVICE} It said:\n{output}"
    if int(version[1]) < _OLDEST:
        return f"{java} is Java {version[1]}, but {_ADVICE}"
    return f"{java} did not start; check any JAVA_OPTS. It said:\n{output}"


def _find() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        where = f"in JAVA_HOME, which is {home}" if home else "on the PATH"
        raise RuntimeError(f"There is no Java {where}. {_ADVICE}")
    return java

"""Puts the jar in the package, and has Maven build it first when it is missing or stale."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
BUNDLE = HERE / "src" / "ctmcmc" / "jar"
ROOT = HERE.parent
CLI = ROOT / "ctmcmc-cli"
JAR = CLI / "target" / "ctmcmc.jar"
MODULES = ["api", "engine", "moves-rotate", "soft", "io", "report", "cli"]


def is_stale():
    sources = [ROOT / "pom.xml"]
    for module in (ROOT / f"ctmcmc-{name}" for name in MODULES):
        sources += [module / "pom.xml", *(module / "src" / "main").rglob("*")]
    return not JAR.is_file() or JAR.stat().st_mtime < max(s.stat().st_mtime for s in sources)


def build_jar():
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "ctmcmc: building from source needs Maven and JDK 17 or later, and there is no 'mvn'."
            " Install them (`apt install maven default-jdk`, `brew install maven`),"
            " or install ctmcmc from a wheel, which holds the jar."
        )
    command = [maven, "-B", "-q", "-Dmaven.test.skip", "-pl", CLI.name, "-am", "package"]
    if subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL).returncode != 0:
        raise SystemExit("ctmcmc: Maven could not build the jar; it needs JDK 17 or later.")


def bundle():
    if (CLI / "pom.xml").is_file():
        if is_stale():
            build_jar()
        BUNDLE.mkdir(exist_ok=True)
        for file in (JAR, CLI / "jvm.args"):
            shutil.copyfile(file, BUNDLE / file.name)
    elif not (BUNDLE / JAR.name).is_file():
        raise SystemExit("ctmcmc: this folder builds only inside a checkout of the whole project.")


def bundling(command):
    class Bundling(command):
        def run(self):
            bundle()
            super().run()

    # Setuptools finds a command's options by the name of its class.
    Bundling.__name__ = command.__name__
    return Bundling


setup(cmdclass={"build_py": bundling(build_py), "sdist": bundling(sdist)})

"""Puts the jars of a built checkout into the package."""

import shutil
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

LIB = Path(__file__).resolve().parent.parent / "cli" / "target" / "pleat" / "lib"


class BuildWithJars(build_py):
    def run(self) -> None:
        if not (LIB / "pleat.jar").is_file():
            raise SystemExit("error: Pleat has not been built. Run 'mvn package -DskipTests' in its checkout first.")
        shutil.rmtree(Path(self.build_lib, "pleat"), ignore_errors=True)
        super().run()
        shutil.copytree(
            LIB, Path(self.build_lib, "pleat", "lib"), ignore=shutil.ignore_patterns("pleat.jar", "picocli*")
        )


setup(cmdclass={"build_py": BuildWithJars})

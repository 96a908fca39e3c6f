import subprocess
import sys


def test_the_commands_and_the_lessons_load_no_streamlit():
    modules = "sublinear_core.cli.commands, sublinear_core.teaching.lesson_values"
    code = f"import sys, {modules}; sys.exit('streamlit' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0

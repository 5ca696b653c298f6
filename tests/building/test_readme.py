import subprocess

import qcgen


def test_a_library_describes_all_that_it_holds(tmp_path):
    qcgen.build("karate", "m1", k="3..20", out=tmp_path)
    qcgen.build("gnp:n=9,p=0.5,seed=1", "f3", gamma="1/3,0.5", out=tmp_path)
    text = (tmp_path / "README.md").read_text("utf-8")
    for words in ("20 models on 2 graphs", "k: 18 from 3 to 20", "γ: 1/3, 0.5", "Zachary"):
        assert words in text
    assert "Billionnet" in text and "`gnp:n=9,p=0.5,seed=1`" in text
    command = text.partition("```sh\n")[2].partition("#")[0].split()
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0


def test_a_readme_that_the_user_wrote_or_edited_stays(tmp_path):
    qcgen.build("karate", "m1", k=3, out=tmp_path)
    readme = tmp_path / "README.md"
    for content in (readme.read_bytes().replace(b"Contents", b"Inhalt"), b"mine", b""):
        readme.write_bytes(content)
        qcgen.build("karate", "m1", k=4, out=tmp_path, force=True)
        assert readme.read_bytes() == content

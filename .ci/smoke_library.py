"""Uses an installed Qiefen as a library, on any system, and checks that this needs no part of the server."""

import pickle
import subprocess
import sys

import qiefen
import qiefen.jieba as jieba

TEXT = "我们今天去霸王茶姬排队"

pipeline = qiefen.Pipeline(hints=["霸王茶姬"])
pipeline.correct(["他", "叫", "谷爱凌"])
for each in (pipeline, pickle.loads(pickle.dumps(pipeline)), qiefen.Pipeline.from_bytes(pipeline.to_bytes())):
    assert each.cut(TEXT) == ["我们", "今天", "去", "霸王茶姬", "排队"]
assert ("今天", "t") in pipeline.tag(TEXT)
assert "霸王茶姬" in pipeline.keywords(TEXT)[0][0]
assert "".join(jieba.lcut(TEXT)) == TEXT
assert not {"service", "flask", "redis", "gunicorn"} & sys.modules.keys()

command = [sys.executable, "-m", "qiefen", "segment"]
assert "今天" in subprocess.check_output(command, input=TEXT.encode()).decode().split()
print("import qiefen: cutting, learning, tags, keywords, pickles and the jieba module work")

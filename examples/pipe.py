"""Drives toolglow from any language: python3 examples/pipe.py | toolglow"""

import json
import time


def send(type, **fields):
    # Without flush, Python holds the lines back until the script ends.
    print(json.dumps({"type": type, "at": round(time.time() * 1000), **fields}), flush=True)


send("session", version=1, title="Check the links", agent="pipe.py")
send("text", role="user", text="Are any links in the docs broken?")

pages = ["index.md", "install.md", "usage.md"]
send("tool", id="check", tool="bash", status="running", input={"command": "check-links docs"})
for done, page in enumerate(pages, start=1):
    time.sleep(0.4)
    send("output", id="check", text=f"checked {page}\n")
    send("progress", id="check", done=done, total=len(pages))
send("output", id="check", text="usage.md:12: no such page: setup.md\n")
send("tool", id="check", status="error", metadata={"exit": 1})

fix = {"filePath": "docs/usage.md", "oldString": "See setup.md", "newString": "See install.md"}
send("tool", id="fix", tool="edit", status="running", input=fix)
time.sleep(0.4)
send("tool", id="fix", status="completed")

send("text", role="assistant", text="One was. It now points to `install.md`.")
send("end")

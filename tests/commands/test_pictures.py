"""The page's graphs as pictures: each edge is there, no label covers another, and no text is cut."""

import json
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from commands.test_automata import random_automaton
from page_test import PageTest, main
from support import ROOT, scaled

TEXTS = """[...document.querySelectorAll('%s svg text')].map((text) => {
    const { left, top, right, bottom } = text.getBoundingClientRect();
    const box = text.closest('svg > g:not(.edge)')?.querySelector('rect');
    const frame = (box ?? text.closest('svg')).getBoundingClientRect();
    const third = (bottom - top) / 3;
    return { text: text.textContent, box: [left, top + third, right, bottom - third],
             fits: frame.left <= left && right <= frame.right && frame.top <= top && bottom <= frame.bottom };
  })"""
EDGES = """(() => {
    const names = [...document.querySelectorAll('#own-automaton .state .detail')].map((name) => name.textContent);
    return [...document.querySelectorAll('#own-automaton .edge')].map((edge) =>
      [...edge.dataset.ends.split(' ').map((end) => names[end] ?? ''), edge.textContent]);
  })()"""


class Pictures(PageTest):
    def look_at(self, pane):
        texts = self.page.evaluate(TEXTS % pane)
        self.assertTrue(texts)
        for i, one in enumerate(texts):
            self.assertTrue(one["fits"] and not re.search("[…⋯]", one["text"]), one)
            left, top, right, bottom = one["box"]
            covered = [other for other in texts[:i] if left < other["box"][2] and other["box"][0] < right
                       and top < other["box"][3] and other["box"][1] < bottom]
            self.assertEqual(covered, [], one)

    def draw_automaton(self, text):
        self.page.evaluate("byId('own-automaton').replaceChildren()")
        self.choose("machine", json.dumps(text)[1:-1])
        self.page.wait_until("Boolean(document.querySelector('#own-automaton:not(.stale) svg'))")

    def show_regexes(self):
        self.click("#view-regex")
        self.click("#show-machine-section")

    def saved(self, section):
        return self.page.evaluate(f"""(() => {{
            let saved;
            download = (name, text) => (saved = text);
            document.querySelector('#{section} .save-picture').click();
            return saved;
          }})()""")

    def test_random_automata(self):
        self.show_regexes()
        for seed in range(scaled(50)):
            text, starts, _, edges = random_automaton(seed)
            self.draw_automaton(text)
            drawn = {(source, letter, to) for source, to, label in self.page.evaluate(EDGES)
                     for letter in label.split(", ")}
            self.assertEqual(drawn, edges | {("", "", start) for start in starts}, text)
            self.look_at("#own-automaton")

    def test_the_flow_graphs_of_the_examples(self):
        self.click("#show-blocks")
        for path in sorted((ROOT / "examples").glob("*.while"))[::1 if scaled(5) == 5 else 4]:
            self.choose("example", path.name)
            self.page.wait_until(f"analysedText === {json.dumps(path.read_text(encoding='utf-8'))}")
            self.look_at("#blocks")

    @unittest.skipUnless(shutil.which("rsvg-convert"), "it needs rsvg-convert")
    def test_a_saved_picture_outside_a_browser(self):
        self.click("#show-blocks")
        self.click("#show-parse")
        self.page.wait_for("#parse", "statement")
        self.assertEqual(self.page.evaluate("document.querySelector('#source .save-picture').offsetParent"), None)
        for section in ("blocks", "tree", "parse"):
            picture = self.saved(section)
            self.assertNotIn("rgba", picture)
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "p.svg").write_text(picture, encoding="utf-8")
                png = subprocess.run(["rsvg-convert", "-b", "white", Path(folder, "p.svg")], capture_output=True,
                                     check=True).stdout
            dark = self.page.evaluate(f"""createImageBitmap(new Blob([new Uint8Array({list(png)})])).then((image) => {{
                const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
                canvas.drawImage(image, 0, 0);
                const greens = canvas.getImageData(0, 0, image.width, image.height).data.filter((_, i) => i % 4 == 1);
                return greens.filter((green) => green < 128).length / greens.length;
              }})""")
            self.assertTrue(0.0005 < dark < 0.12, (section, dark))  # there is writing, and no black box


class Place(PageTest):
    """The page keeps its reader's place, and says what is so."""

    def write(self, text):
        self.retype(".cm-content", "")
        self.page.call("Input.insertText", text=text)
        self.page.wait_until(f"analysedText === {json.dumps(text)}")

    def test_a_pane_stays_where_it_was_through_a_syntax_error(self):
        self.click("#show-lowered")
        self.write("write 1;" * 200)
        view = "document.querySelector('#lowered .pane')"
        self.page.evaluate(f"{view}.scrollTop = 900")
        self.page.wait_until("panes.some((pane) => pane.place?.y === 900)")
        self.write("write")
        self.write("write 2;" * 200)
        self.assertEqual(self.page.evaluate(f"{view}.scrollTop"), 900)

    def test_a_click_is_kept_when_another_pane_opens(self):
        self.write("x := 77; write x")
        self.click(".cm-content .n", "77")
        self.click("#show-bytecode")
        self.page.wait_for("#bytecode .within, #bytecode .exact", "#77")

    def test_the_banner_follows_the_program(self):
        self.click("#show-unoptimised")
        self.write("read x;" + "x *= x;" * 1500)
        self.page.wait_for("#left-out", "ranges")
        self.page.wait_for("#left-out", "the IR")
        self.click("#show-unoptimised")
        self.retype(".cm-content", "skip")
        self.page.wait_until("analysedText === 'skip' && byId('left-out').hidden")

    def test_a_changed_list_of_passes_is_called_that(self):
        self.click("#show-passes")
        self.click("#pass-list button", "gvn")
        self.page.wait_for("#passes h2", "your list")
        self.click("#reset-passes")
        self.page.wait_for("#passes h2", "the textbook's")


if __name__ == "__main__":
    main()

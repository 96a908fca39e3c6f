"""The challenges' rules, and their page without a browser."""

import math
from collections import Counter
from dataclasses import replace
from statistics import fmean

import networkx as nx
import pytest
from streamlit.testing.v1 import AppTest

from sublinear_core.common.paths import PAGES
from sublinear_core.experiments.experiment import Experiment
from sublinear_core.experiments.outcome import outcomes
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.teaching.games import fooling
from sublinear_core.teaching.games.counting import CountingGame
from sublinear_core.teaching.games.counting_account import Account
from sublinear_core.teaching.games.scores import Tally, read_score
from sublinear_core.teaching.games.telling_apart import PAIRS, Match, Round
from sublinear_core.ui import editor, live_experiment


def explored(number, samples=500, cap=500):
    """A counting game in which each search goes on until it has seen `cap` vertices."""
    game = CountingGame(number)
    for _ in range(samples):
        old = set(game.degrees)
        game.sample()
        while game.left and len(game.degrees) - len(old) < cap:
            if not (waiting := [query for query in game.open_queries() if query[0] not in old]):
                break
            game.ask(*waiting[0])
    return game


def test_the_counting_game_counts_real_queries_and_stops_at_its_budget():
    game = CountingGame(3)
    game.ask(0, None)  # Not seen yet, so it cannot be asked.
    assert (game.left, game.degrees) == (game.BUDGET, {})
    game = explored(3)
    asked = [v for v, degree in game.degrees.items() if degree is not None]
    assert (game.left, len(asked) + len(game.entries)) == (0, game.BUDGET)
    assert all(game.graph.neighbor(*entry) == w for entry, w in game.entries.items())


def test_a_games_number_gives_the_graph_and_samples_that_it_always_has():
    game = explored(7, samples=3, cap=1)
    assert (game.truth, game.graph.m, game.roots) == (116, 88, [38, 101, 166])


def test_no_one_guess_wins_most_counting_games_but_the_algorithm_does():
    games = [CountingGame(number) for number in range(1, 41)]
    assert max(sum(game.wins(guess) for game in games) for guess in range(200)) < 24
    assert all(game.rival.queries <= game.BUDGET for game in games)
    assert sum(game.wins(game.rival.estimate) for game in games) >= 26


@pytest.mark.parametrize("cap", [1, 3, 500])
def test_a_search_claims_no_more_than_its_answers_show(cap):
    for number in range(1, 9):
        game = explored(number, samples=12, cap=cap)
        whole = nx.empty_graph(game.N)
        whole.add_edges_from(game.graph.edges.tolist())
        for root, search in zip(game.roots, game.searches(), strict=True):
            size = len(nx.node_connected_component(whole, root))
            assert search.least <= size == search.size
            assert search.least == size or not search.finished


def test_a_loss_is_traced_to_its_cause():
    def causes(games, guess):
        accounts = [Account(game, guess(Account(game, 1))) for game in games]
        lost = [account for account in accounts if not account.game.wins(account.guess)]
        return Counter(account.faults()[0].split("**")[1] for account in lost).most_common(1)[0][0]

    numbers = range(1, 13)
    careful = [explored(number, cap=6) for number in numbers]
    assert causes(careful, lambda account: 200) == "The reckoning."
    hasty = [explored(number, samples=60, cap=1) for number in numbers]
    assert causes(hasty, lambda account: account.implied) == "Stopping too soon."
    idle = [explored(number, samples=1) for number in numbers]
    assert causes(idle, lambda account: account.implied) == "The luck of the sample."


def stars(*sizes):
    """A drawing whose components are stars of these sizes."""
    graph = nx.disjoint_union_all(nx.star_graph(size - 1) for size in sizes)
    return StoredGraph(len(graph), list(graph.edges))


@pytest.mark.parametrize(
    ("name", "loses", "wins", "better", "best", "refused"),
    [
        # A sample that misses the hub says 1, for a truth of 46/24.
        ("degree", (12, 12), (17,), (24,), 1 - 24 / 46, (2, *[1] * 18)),
        # 21 vertices score 1/3 each where they should add up to 1.
        ("cap", (6, 6, 6, 6), (16, 1, 1, 1), (21, 1, 1, 1), 6 / 24, (8,)),
    ],
)
def test_a_drawing_can_lose_win_and_be_bettered(name, loses, wins, better, best, refused):
    target = fooling.TARGETS[name]
    drawings = [stars(*sizes) for sizes in (loses, wins, better)]
    assert not any(map(target.fault, drawings))
    attacks = [target.attack(fooling.scaled(drawing)) for drawing in drawings]
    assert [attack.won for attack in attacks] == [False, True, True]
    assert attacks[0].score <= 100 * target.eps < attacks[1].score < attacks[2].score
    assert attacks[2].score == pytest.approx(100 * best, abs=1)
    assert target.fault(stars(*refused))
    assert "25 vertices" in target.fault(stars(19, 2, 2, 2))

    cell = replace(target.defence(fooling.scaled(drawings[2])), wanted=1)
    Experiment([cell]).run()
    assert outcomes([cell])[0].successes == 1


@pytest.mark.parametrize(("name", "telling", "queries"), [("clique", 141, 50), ("star", 1, 300)])
def test_rounds_really_played_follow_the_exact_chance(name, telling, queries):
    pair = PAIRS[name]
    missed = math.comb(pair.n - telling, queries) / math.comb(pair.n, queries)
    assert (pair.telling, pair.missed(queries)) == (telling, pytest.approx(missed))
    rounds = [Round(pair, seed) for seed in range(400)]
    for one in rounds:
        one.ask(queries)
        one.guess = int(one.given_away)
    assert fmean(one.right for one in rounds) == pytest.approx(pair.chance(queries), abs=0.06)
    assert fmean(one.worth for one in rounds) == pytest.approx(pair.chance(queries), abs=0.03)


def played(pair, number, batches):
    match = Match(pair, number)
    while now := match.current:
        for _ in range(batches):
            if not now.given_away:
                match.ask(pair.steps[-1])
        match.say(int(now.given_away))
    return match


@pytest.mark.parametrize(("name", "batches"), [("clique", 2), ("star", 3)])
def test_careful_play_wins_and_blind_play_loses_within_the_budget(name, batches):
    pair = PAIRS[name]
    assert sum(played(pair, number, batches).won for number in range(1, 31)) >= 22
    assert sum(played(pair, number, 0).won for number in range(1, 31)) <= 4
    greedy = played(pair, 1, 500)
    assert (greedy.left, max(one.queries for one in greedy.rounds) <= pair.n) == (0, True)


@pytest.mark.parametrize("text", ["", "-1", "1e1", "inf", "٣", "1 2", "1 2 0", "9" * 5000, "3\n"])
def test_a_damaged_record_counts_as_none(text):
    assert (Tally.read(text), read_score(text, 10)) == (Tally(), None)


def opened(**link):
    app = AppTest.from_file(str(PAGES / "challenges.py"), default_timeout=60)
    app.query_params = link
    assert not app.run().exception
    return app


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()
    assert not app.exception


def shown(app):
    parts = (*app.success, *app.error, *app.warning, *app.info, *app.markdown)
    return " ".join(part.value for part in parts)


def figure(app, label):
    return next(metric.value for metric in app.metric if metric.label == label)


def test_each_visit_has_its_own_graph_unless_the_link_names_a_game():
    first = opened()
    visits = [first, opened(**first.query_params), opened(**first.query_params)]
    assert len({app.session_state["counting_game"].game for app in visits}) > 1

    app = opened(challenge="be", game="7", algorithm="components", graph="islands:n=30")
    press(app, "Guess and reveal")
    for number, error, verdict in ((7, 0, "You win"), (8, 21, "You lose")):
        press(app, "Sample a vertex")
        app.number_input[0].set_value(CountingGame(number).truth + error)
        press(app, "Guess and reveal")
        assert verdict in shown(app)
        assert "The mean score times 200" in shown(app)
        press(app, "New game")
    assert figure(app, "You have won") == "1 of 2"


def test_only_a_tested_drawing_is_scored(monkeypatch):
    sketches = {}
    monkeypatch.setattr(editor, "sketch", lambda name, vertices: sketches.get(name))
    monkeypatch.setattr(live_experiment._Live, "watch", lambda self, wait=0: None)
    app = opened(challenge="fool-degree", graph="star:n=60")
    press(app, "Try the method on it")
    assert "too far out in 100 of 100" in shown(app)
    assert (len(app.success), figure(app, "Your best")) == (0, "–")

    for sizes, words in (((3, 1), "no edge"), ((24,), "You win"), ((4,), "Not fooled")):
        sketches["fool-degree"] = stars(*sizes)
        assert not app.run().success
        press(app, "Test my graph")
        assert words in shown(app)
    assert figure(app, "Your best") == "47.8%"
    app.query_params = {"challenge": "fool-cap"}
    assert (len(app.run().success), figure(app, "Your best")) == (0, "–")


def test_the_lower_bound_comes_only_after_the_last_round():
    app, pair = opened(challenge="apart-star", game="7"), PAIRS["star"]
    press(app, "Ask 250")
    assert figure(app, "Queries left") == "6,750"
    for number, one in enumerate(Match(pair, 7).rounds, 1):
        assert "Ω" not in shown(app)
        press(app, f"It is {pair.names[one.secret ^ (number == 4)]}")
    assert all(words in shown(app) for words in ("You win", "In round 4 you asked nothing", "Ω(n)"))
    press(app, "New game")
    assert (figure(app, "Round"), figure(app, "Your best")) == ("1 of 10", "9 of 10")

import pytest

from sublinear_core.teaching import games


def test_the_counting_game_counts_real_queries_and_stops_at_its_budget():
    counting_game = games.CountingGame(3)
    counting_game.ask(0, None)  # Not seen yet, so it cannot be asked.
    assert (counting_game.left, counting_game.degrees) == (counting_game.BUDGET, {})
    for _ in range(500):
        waiting = counting_game.open_queries()
        counting_game.ask(*waiting[0]) if waiting else counting_game.sample()
    asked = {v: degree for v, degree in counting_game.degrees.items() if degree is not None}
    assert (counting_game.left, len(asked) + len(counting_game.entries)) == (
        0,
        counting_game.BUDGET,
    )
    assert all(
        counting_game.graph.neighbor(*entry) == w for entry, w in counting_game.entries.items()
    )


def test_no_one_guess_wins_most_counting_games_but_the_algorithm_does():
    rounds = [games.CountingGame(game) for game in range(1, 41)]
    assert (
        max(sum(counting_game.wins(guess) for counting_game in rounds) for guess in range(200)) < 24
    )
    assert all(counting_game.rival().queries <= counting_game.BUDGET for counting_game in rounds)
    assert sum(counting_game.wins(counting_game.rival().estimate) for counting_game in rounds) >= 26


@pytest.mark.parametrize(("name", "telling"), [("clique", 141), ("star", 1)])
def test_games_really_played_follow_the_exact_chance(name, telling):
    pair = games.pair(name)
    assert (pair.telling, pair.chance(0)) == (telling, 0.5)
    for queries, won in games.played(name).items():
        assert won == pytest.approx(pair.chance(queries), abs=0.08)

"""Recommendation by spreading and by factorisation, and how both are judged."""

import pickle

import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose, assert_equal

import vitalrank as vr
from reference import bipartite as reference
from two_sided import network, seeds, shares, weights


def assert_lists(lists, scores, seen, k):
    for user, row in enumerate(scores):
        items, values = np.array(lists[user]).reshape(-1, 2).T
        assert_allclose(values, np.sort(row[~seen[user]])[::-1][:k], atol=1e-14)
        assert_allclose(values, row[items.astype(int)], atol=1e-14)
        assert len(set(items)) == len(items) and not seen[user, items.astype(int)].any()


@given(seeds, shares)
def test_the_hybrid_with_a_threshold_and_the_time_factor(seed, theta):
    w = weights(seed, 0.5, (9, 14))
    times = np.random.default_rng(seed).integers(0, 10, w.shape)
    b = vr.BipartiteGraph.from_edges(*w.nonzero(), w[w > 0], times[w > 0], left_nodes=range(9), right_nodes=range(14))
    liked = (w >= 1) * 1.0
    scores = reference.spreading(liked, theta)
    assert_lists(vr.predict.recommend(b, k=3, theta=theta, min_rating=1), scores, w > 0, 3)
    share = (liked * (times > times[w > 0].max() - 4)).sum(0) * reference.inverse(liked.sum(0))
    lists = vr.predict.recommend(b, k=20, theta=theta, min_rating=1, recent=4)
    assert_lists(lists, scores * np.maximum(share, 1e-9), w > 0, 20)


@given(seeds)
def test_the_hybrid_ends_in_probs_and_heats(seed):
    a = (weights(seed, 0.4) > 0) * 1.0
    per_user, per_item = reference.inverse(a.sum(1)), reference.inverse(a.sum(0))
    shared_out, averaged = ((a * per_item) @ a.T * per_user) @ a, (a @ a.T * per_user) @ a * per_item
    assert_lists(vr.predict.recommend(network(a), theta=0), shared_out, a > 0, 10)
    assert_lists(vr.predict.recommend(network(a), theta=1), averaged, a > 0, 10)


def test_unseen_users_get_the_popular_items_and_ties_go_by_node_order():
    b = vr.BipartiteGraph.from_edges([1, 1, 1, 2, 3], [*"zyxzq"])
    lists = vr.predict.recommend(b, k=3, users=[99, 2])
    assert lists[99] == [("z", 0), ("q", 0), ("x", 0)]
    assert [item for item, _ in lists[2]] == ["x", "y", "q"]
    assert lists.to_pandas().user.tolist() == [99] * 3 + [2] * 3
    future = vr.BipartiteGraph.from_edges([2, 2, 99, 5], ["y", "new", "y", "x"], [5, 1, 5, 5])
    assert (lists.precision(future), lists.recall(future)) == pytest.approx((1 / 6, 1 / 4))
    assert lists.recall(future, min_rating=3) == 0.5
    with pytest.raises(vr.InputError, match="labels look like 1"):
        vr.predict.recommend(b, users=["2"])


@pytest.mark.parametrize("options", [{"factors": 0}, {"biases": False}, {}, {"bins": 3, "drift": True}])
def test_factorisation_is_a_minimum_of_the_stated_loss(options):
    b = vr.generate.ratings(12, 10, 60, levels=5).network
    users, items, stars, times = b.edges().values()
    options = {"factors": 2, "biases": True, "bins": 0, "drift": False} | options
    penalties = {"regularization": 0.5, "bias_regularization": 2, "time_regularization": 1}
    model = vr.predict.factorize(b, sweeps=800, **options, **penalties)
    width, t = options["factors"] + 1, (times - 1) / 59
    mean, unit = (stars.mean(), stars.std()) if options["biases"] else (0, np.sqrt(np.mean(stars**2)))
    away = t - (np.bincount(users, t) / np.maximum(np.bincount(users), 1))[users]
    away = np.sign(away) * np.abs(away) ** 0.4

    def fitted(p, q, drifts, bins):
        taste, traits = p.reshape(-1, width)[users], q.reshape(-1, width)[items]
        taste = taste + away[:, None] * drifts.reshape(-1, width)[users] if len(drifts) else taste
        late = bins.reshape(-1, 3)[items, np.minimum(3 * t, 2).astype(int)] if len(bins) else 0
        return (taste * traits)[:, :-1].sum(1) + options["biases"] * (taste[:, -1] + traits[:, -1]) + late

    def loss(p, q, drifts, bins):
        squares = (np.r_[p, q].reshape(-1, width) ** 2).sum(0)
        error = np.sum(((stars - mean) / unit - fitted(p, q, drifts, bins)) ** 2)
        return error + 0.5 * squares[:-1].sum() + 2 * squares[-1] + drifts @ drifts + bins @ bins

    best, random = [model._parts[i] for i in (7, 8, 9, 11)], np.random.default_rng(0)
    for _ in range(20):
        assert loss(*(x + 1e-5 * random.normal(size=len(x)) for x in best)) > loss(*best)
    assert_allclose(model.predict(users, items, times), np.clip(mean + unit * fitted(*best), 1, 5))


def test_a_model_on_unseen_nodes_constant_ratings_and_other_units():
    b = vr.generate.ratings(60, 40, 900, levels=5).network
    model = pickle.loads(pickle.dumps(vr.predict.factorize(b, regularization=2)))
    expected = [model.mean, model.mean + model.user_biases[3], model.mean + model.item_biases[4]]
    assert_allclose(model.predict([-1, 3, -1], [-1, -1, 4]), expected)
    scores = model.mean + np.add.outer(model.user_biases, model.item_biases) + model.user_vectors @ model.item_vectors.T
    assert_lists(model.recommend(k=4), scores, b.to_scipy().toarray() > 0, 4)
    users, items, stars, times = b.edges().values()
    dates = times.astype("datetime64[D]")
    timed = vr.predict.factorize(b, bins=4, drift=True)
    scaled = vr.predict.factorize(vr.BipartiteGraph.from_edges(users, items, 20 * stars, dates), bins=4, drift=True)
    later = scaled.predict(users, items, dates + np.timedelta64(12, "h"))
    assert_allclose(later, 20 * timed.predict(users, items, times + 0.5), rtol=1e-6)
    flat = vr.predict.factorize(vr.BipartiteGraph.from_edges([1, 2], [1, 2], [3, 3], [5, 5]), bins=2, drift=True)
    assert_equal(flat.predict([1, 9], [2, 9], [0, 99]), [3, 3])


def test_a_split_keeps_equal_times_together():
    b = vr.BipartiteGraph.from_edges([1, 1, 1, 2, 2, 3], [1, 2, 3, 1, 2, 1], times=[1, 2, 5, 5, 8, 9])
    for options, held in (
        ({"split": 0.5}, [8, 9]),
        ({"at": 2}, [5, 5, 8, 9]),
        ({"split": 0.5, "per_user": True}, [5, 8]),
    ):
        train, test = vr.evaluate.split_by_time(b, **options)
        assert test.edges()["time"].tolist() == held and train.n_edges == 6 - len(held) and train.n_left == 3
    train, test = vr.evaluate.split_by_time(vr.TemporalGraph.from_edges([1, 2, 3], [2, 3, 4], [7, 8, 9]), split=0.6)
    assert (train.times.tolist(), test.times.tolist()) == ([7, 8], [9])
    with pytest.raises(vr.InputError, match="from 1 to 9"):
        vr.evaluate.split_by_time(b, at=9)


@given(seeds)
def test_gini_is_half_the_relative_mean_difference(seed):
    x = weights(seed).ravel()
    assert vr.evaluate.gini(x) == pytest.approx(np.abs(x - x[:, None]).mean() / (2 * x.mean()))


def test_following_probs_concentrates_attention_and_heats_spreads_it():
    b = vr.generate.ratings(150, 150, 1500, levels=5).network
    probs, heats, chance = (vr.predict.feedback_loop(b, **o) for o in ({}, {"theta": 1}, {"follow": 0}))
    assert probs.gini[-1] > probs.gini[0] > max(heats.gini[-1], chance.gini[-1]) and len(probs.gini) == 21
    degrees = {u: k for u, k in vr.bipartite.reflections(b, steps=0, weighted=False).left.items() if k}
    for result in (probs, chance):
        assert {u: k for u, k in vr.bipartite.reflections(result.network, steps=0).left.items() if k} == degrees
    assert vr.predict.feedback_loop(b, rounds=2, rewire=False).network.n_edges == 1500 + 2 * len(degrees)
    one = vr.BipartiteGraph.from_edges([1, 1], [*"ab"], times=[2, 1], right_nodes=[*"abc"])
    assert vr.predict.feedback_loop(one, rounds=1).network.edges()["right"].tolist() == ["a", "c"]

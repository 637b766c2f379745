"""What only the current Home Assistant can check."""

import json
from pathlib import Path

import psutil

from homeassistant.components.marketplace.repositories.base import RepositoryManifest


def test_the_store_reads_all_of_hacs_json():
    ours = json.loads((Path(__file__).parents[2] / "hacs.json").read_text())
    assert RepositoryManifest.from_dict(ours).manifest == ours


def test_the_demo_is_on_loopback_only(instance):
    sockets = psutil.Process(instance[1].pid).net_connections("inet")
    assert {socket.laddr.ip for socket in sockets} == {"127.0.0.1"}

"""The home page: one separation, stage by stage."""

from wheelsep.ui.walkthrough import render

render()

from wheelsep.ui.race import render

render()

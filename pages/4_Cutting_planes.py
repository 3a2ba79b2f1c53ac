from wheelsep.ui.cutting import render

render()

from wheelsep.ui.paper import render

render()

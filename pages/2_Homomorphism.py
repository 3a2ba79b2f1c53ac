from wheelsep.ui.homomorphism import render

render()

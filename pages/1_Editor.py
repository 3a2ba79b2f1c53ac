from wheelsep.ui.editor.page import render

render()

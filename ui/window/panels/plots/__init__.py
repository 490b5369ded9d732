"""The plots under the drawing, their menus and their actions."""

"""The dialogs and the picker, which open over the main screen and give it an answer."""

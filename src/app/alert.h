/* Messages that wait for the user. Their text is never read as markup. */
#pragma once

#include <adwaita.h>

/* An error's message as a sentence, with a capital and a full stop. The caller frees it. */
char *dc_alert_sentence(const char *message);

/* A dialog over the window that holds `widget`, for the caller to add responses to and present. */
AdwMessageDialog *dc_alert_new(GtkWidget *widget, const char *heading, const char *body);

/* Shows a message that can only be closed. */
void dc_alert_show(GtkWidget *widget, const char *heading, const char *body);

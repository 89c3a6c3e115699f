package dev.ferrobinder.interop;

parcelable Ticket;

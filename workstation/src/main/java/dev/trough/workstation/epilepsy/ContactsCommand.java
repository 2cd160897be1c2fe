package dev.trough.workstation.epilepsy;

import picocli.CommandLine.Command;

@Command(name = "contacts")
public final class ContactsCommand {}

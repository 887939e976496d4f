/* The Menu Manager. The page shows every menu that has been inserted, a submenu as one more menu. */

typedef struct MenuItem {
  Str255 text;
  UInt8 key, mark;
} MenuItem;

enum { kMaxMenus = 64, kLastItemWithFlag = 31 };

static MenuHandle gMenuBar[kMaxMenus];
static int gMenuCount;
/* Whether the menus may have changed since the page was given them. */
static Boolean gMenusAreStale;
/* Whether the program has loaded a menu bar from a resource, and so expects menus that it did not insert. */
static Boolean gHasResourceMenus;

/* Returns an item, counted from 1, or NULL. */
static MenuItem *ItemOf(MenuHandle menu, short item) {
  return menu && item >= 1 && item <= (*menu)->itemCount ? &(*menu)->items[item - 1] : NULL;
}

/* Item 0 is the whole menu. */
static Boolean IsItemEnabled(MenuHandle menu, short item) {
  return item > kLastItemWithFlag || (*menu)->enableFlags >> item & 1;
}

static void SetItemEnabled(MenuHandle menu, short item, Boolean isEnabled) {
  if (!menu || item < 0 || item > kLastItemWithFlag || IsItemEnabled(menu, item) == isEnabled) return;
  (*menu)->enableFlags ^= 1UL << item;
  gMenusAreStale = true;
}

static void ShowMenusIfStale(void) {
  if (!gMenusAreStale) return;
  gMenusAreStale = false;
  host_begin_menus();
  for (int i = 0; i < gMenuCount; i++) {
    MenuHandle menu = gMenuBar[i];
    if ((*menu)->itemCount == 0) continue;
    Boolean isAppleMenu = (*menu)->menuData[0] == 1 && (*menu)->menuData[1] == appleMark;
    host_add_menu((*menu)->menuID, isAppleMenu ? "\pApple" : (*menu)->menuData, IsItemEnabled(menu, 0));
    for (short item = 1; item <= (*menu)->itemCount; item++) {
      const MenuItem *entry = ItemOf(menu, item);
      Boolean opensSubmenu = entry->key == hMenuCmd;
      host_add_menu_item((*menu)->menuID, entry->text, IsItemEnabled(menu, item) && !opensSubmenu,
                         entry->mark != noMark && !opensSubmenu);
    }
  }
  host_end_menus();
}

static int MenuIndex(short id) {
  int index = 0;
  while (index < gMenuCount && (*gMenuBar[index])->menuID != id) index++;
  return index;
}

MenuHandle NewMenu(short id, ConstStringPtr title) {
  MenuHandle menu = (MenuHandle)NewHandle(sizeof(MenuInfo));
  if (!menu) return NULL;
  **menu = (MenuInfo){.menuID = id, .enableFlags = -1};
  CopyPascalString(title, (*menu)->menuData);
  return menu;
}

MenuHandle GetMenu(short id) { return NewMenu(id, "\pMenu"); }

Handle GetNewMBar(short id) {
  gHasResourceMenus = true;
  return NewHandle(0);
}

MenuHandle GetMenuHandle(short id) {
  if (MenuIndex(id) == gMenuCount && gHasResourceMenus) InsertMenu(GetMenu(id), 0);
  return MenuIndex(id) < gMenuCount ? gMenuBar[MenuIndex(id)] : NULL;
}

void InsertMenu(MenuHandle menu, short beforeID) {
  if (!menu || gMenuCount == kMaxMenus || MenuIndex((*menu)->menuID) < gMenuCount) return;
  int index = MenuIndex(beforeID);
  memmove(&gMenuBar[index + 1], &gMenuBar[index], (gMenuCount++ - index) * sizeof(MenuHandle));
  gMenuBar[index] = menu;
  gMenusAreStale = true;
}

void DeleteMenu(short id) {
  int index = MenuIndex(id);
  if (index == gMenuCount) return;
  memmove(&gMenuBar[index], &gMenuBar[index + 1], (--gMenuCount - index) * sizeof(MenuHandle));
  gMenusAreStale = true;
}

void ClearMenuBar(void) {
  gMenuCount = 0;
  gMenusAreStale = true;
}

void DisposeMenu(MenuHandle menu) {
  if (!menu) return;
  int index = MenuIndex((*menu)->menuID);
  if (index < gMenuCount && gMenuBar[index] == menu) DeleteMenu((*menu)->menuID);
  free((*menu)->items);
  DisposeHandle((Handle)menu);
}

/* Inserts an item so that it has the number `item`. The flags of the later items move with them. */
static void InsertItem(MenuHandle menu, short item, const MenuItem *entry, Boolean isEnabled) {
  MenuInfo *info = *menu;
  MenuItem *items = realloc(info->items, (info->itemCount + 1) * sizeof(MenuItem));
  if (!items) return;
  memmove(&items[item], &items[item - 1], (info->itemCount++ - (item - 1)) * sizeof(MenuItem));
  items[item - 1] = *entry;
  info->items = items;
  for (short later = Smaller(info->itemCount, kLastItemWithFlag); later > item; later--) {
    SetItemEnabled(menu, later, IsItemEnabled(menu, later - 1));
  }
  SetItemEnabled(menu, item, isEnabled);
  gMenusAreStale = true;
}

/*
 * Inserts a list of items, separated by ";" or a carriage return. In an item, "(" disables it, "/" comes before its
 * command key, "!" before its mark, and "<" and "^" before a style and an icon, which are ignored.
 */
static void InsertItems(MenuHandle menu, ConstStringPtr list, short afterItem, Boolean keepsOrder) {
  if (!menu) return;
  short item = Smaller(Larger(afterItem, 0), (*menu)->itemCount) + 1;
  for (int i = 1; i <= list[0]; i++) {
    MenuItem entry = {0};
    Boolean isEnabled = true;
    for (; i <= list[0] && list[i] != ';' && list[i] != '\r'; i++) {
      Boolean hasOperand = i < list[0];
      if (list[i] == '(') isEnabled = false;
      else if (list[i] == '/' && hasOperand) entry.key = list[++i];
      else if (list[i] == '!' && hasOperand) entry.mark = list[++i];
      else if ((list[i] == '<' || list[i] == '^') && hasOperand) i++;
      else entry.text[++entry.text[0]] = list[i];
    }
    InsertItem(menu, keepsOrder ? item++ : item, &entry, isEnabled);
  }
}

void AppendMenu(MenuHandle menu, ConstStringPtr items) { InsertItems(menu, items, CountMItems(menu), true); }

/* As on the Macintosh, several items end up in reverse order. */
void InsertMenuItem(MenuHandle menu, ConstStringPtr items, short afterItem) { InsertItems(menu, items, afterItem, false); }

void DeleteMenuItem(MenuHandle menu, short item) {
  if (!ItemOf(menu, item)) return;
  MenuInfo *info = *menu;
  memmove(&info->items[item - 1], &info->items[item], (info->itemCount-- - item) * sizeof(MenuItem));
  for (short later = item; later <= kLastItemWithFlag; later++) SetItemEnabled(menu, later, IsItemEnabled(menu, later + 1));
  gMenusAreStale = true;
}

short CountMItems(MenuHandle menu) { return menu ? (*menu)->itemCount : 0; }

void SetMenuItemText(MenuHandle menu, short item, ConstStringPtr text) {
  MenuItem *entry = ItemOf(menu, item);
  if (!entry || EqualString(text, entry->text, true, true)) return;
  CopyPascalString(text, entry->text);
  gMenusAreStale = true;
}

void GetMenuItemText(MenuHandle menu, short item, StringPtr text) {
  CopyPascalString(ItemOf(menu, item) ? ItemOf(menu, item)->text : NULL, text);
}

void SetItemMark(MenuHandle menu, short item, short mark) {
  MenuItem *entry = ItemOf(menu, item);
  if (!entry || entry->mark == (UInt8)mark) return;
  entry->mark = mark;
  gMenusAreStale = true;
}

void GetItemMark(MenuHandle menu, short item, short *mark) { *mark = ItemOf(menu, item) ? ItemOf(menu, item)->mark : noMark; }

void SetItemCmd(MenuHandle menu, short item, short key) {
  if (ItemOf(menu, item)) ItemOf(menu, item)->key = key;
}

void CheckItem(MenuHandle menu, short item, Boolean isChecked) { SetItemMark(menu, item, isChecked ? checkMark : noMark); }
void EnableItem(MenuHandle menu, short item) { SetItemEnabled(menu, item, true); }
void DisableItem(MenuHandle menu, short item) { SetItemEnabled(menu, item, false); }

static long MenuChoice(short id, short item) { return (long)id << 16 | (UInt16)item; }

long MenuKey(short key) {
  for (int i = 0; i < gMenuCount; i++) {
    MenuHandle menu = gMenuBar[i];
    for (short item = 1; item <= (*menu)->itemCount; item++) {
      UInt8 itemKey = ItemOf(menu, item)->key;
      Boolean matches = itemKey != 0 && toupper(itemKey) == toupper((UInt8)key);
      if (matches && IsItemEnabled(menu, 0) && IsItemEnabled(menu, item)) return MenuChoice((*menu)->menuID, item);
    }
  }
  return 0;
}

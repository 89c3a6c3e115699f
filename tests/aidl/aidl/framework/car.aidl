package com.android.car.internal.property;

parcelable MinMaxSupportedPropertyValue {
    ParcelableHolder minValue;
    ParcelableHolder maxValue;
}
